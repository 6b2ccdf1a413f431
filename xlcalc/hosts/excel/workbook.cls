Option Explicit

Private WithEvents Host As Application

Private Sub Workbook_Open()
    Dim book As Workbook
    Set Host = Application
    RegisterHelp
    For Each book In Application.Workbooks
        RepairLinks book
    Next book
End Sub

Private Sub Host_WorkbookOpen(ByVal Wb As Workbook)
    RepairLinks Wb
End Sub

' Excel saves each call with the add-in's full path, which is another on a colleague's machine.
Private Sub RepairLinks(ByVal book As Workbook)
    Dim links As Variant, link As Variant, fileName As String
    On Error GoTo done ' a protected workbook keeps its links
    links = book.LinkSources(xlExcelLinks)
    If IsEmpty(links) Then Exit Sub
    For Each link In links
        fileName = Mid$(link, InStrRev(Replace(link, "/", "\"), "\") + 1)
        If LCase$(fileName) = LCase$(Me.Name) And LCase$(link) <> LCase$(Me.FullName) Then
            book.ChangeLink link, Me.FullName, xlLinkTypeExcelLinks
        End If
    Next link
done:
End Sub

' The help is on the add-in's own sheet, since VBA source can hold neither Cyrillic nor Greek.
' A row has a function's name, a language, its count of arguments, its help, and theirs.
Private Sub RegisterHelp()
    Dim entries As Variant, entry As Long, position As Long, language As String
    Dim arguments() As String, settings As Object
    On Error Resume Next ' the functions work without their help
    language = "en"
    Set settings = Application.LanguageSettings
    language = IIf(settings.LanguageID(2) = 1049, "ru", "en") ' 2: of menus; 1049: Russian
    entries = Me.Worksheets(1).UsedRange.Value2
    Application.ScreenUpdating = False
    Me.IsAddin = False ' MacroOptions refuses a hidden workbook
    For entry = 1 To UBound(entries, 1)
        If entries(entry, 2) = language Then
            ReDim arguments(1 To Application.Max(1, CLng(entries(entry, 3))))
            For position = 1 To CLng(entries(entry, 3))
                arguments(position) = entries(entry, 4 + position)
            Next position
            Application.MacroOptions Macro:="'" & Me.Name & "'!" & entries(entry, 1), _
                Description:=entries(entry, 4), Category:="xlcalc", ArgumentDescriptions:=arguments
        End If
    Next entry
    Me.IsAddin = True
    Me.Saved = True
    Application.ScreenUpdating = True
End Sub
