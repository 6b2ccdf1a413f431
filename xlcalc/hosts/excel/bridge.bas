Option Explicit
Option Private Module

' Every wrapper comes here. Python gets values only, never the workbook, whose sheets xlwings
' would search for code.
Public Function CallXlcalc(functionName As String, arguments As Variant, Optional more As Variant)
    On Error GoTo failed
    Dim request() As Variant
    ReDim request(0 To 0)
    request(0) = functionName
    AddValues request, arguments
    If Not IsMissing(more) Then AddValues request, more
    CallXlcalc = WithErrors(XLPy.CallUDF("xlcalc.hosts.excel.server", "answer", request))
    Exit Function
failed:
    If functionName = "CALC_EXPLAIN" Then
        CallXlcalc = "Error: " & Err.Description & "; run 'xlcalc addin doctor'."
    Else
        CallXlcalc = CVErr(2015)
    End If
End Function

Private Sub AddValues(request() As Variant, arguments As Variant)
    Dim position As Long
    For position = LBound(arguments) To UBound(arguments)
        ReDim Preserve request(0 To UBound(request) + 1)
        If Not IsMissing(arguments(position)) Then ' else it stays Empty, as a blank cell is
            request(UBound(request)) = ValueOf(arguments(position))
        End If
    Next position
End Sub

Private Function ValueOf(argument As Variant) As Variant
    If Not IsObject(argument) Then
        ValueOf = argument
    ElseIf argument.Areas.Count > 1 Then
        ValueOf = "#REF!" ' Value2 would give the first area alone
    Else
        ValueOf = argument.Value2 ' unlike Value, it leaves dates and currency as they are stored
    End If
End Function

' xlwings returns one value, a row, or a table.
Private Function WithErrors(ByVal result As Variant) As Variant
    Dim down As Long, across As Long
    If Not IsArray(result) Then
        result = AsCell(result)
    ElseIf IsTable(result) Then
        For down = LBound(result, 1) To UBound(result, 1)
            For across = LBound(result, 2) To UBound(result, 2)
                result(down, across) = AsCell(result(down, across))
            Next across
        Next down
    Else
        For across = LBound(result) To UBound(result)
            result(across) = AsCell(result(across))
        Next across
    End If
    WithErrors = result
End Function

Private Function IsTable(result As Variant) As Boolean
    On Error GoTo oneDimension
    IsTable = UBound(result, 2) >= LBound(result, 2)
oneDimension:
End Function

' Python sends numbers as Double, and an error's number as Long.
Private Function AsCell(item As Variant) As Variant
    If VarType(item) = vbLong Then
        AsCell = CVErr(item)
    Else
        AsCell = item
    End If
End Function
