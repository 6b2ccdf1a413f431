"""A flat rubber-cord coupling, whose straight cords carry the torque as spokes do."""
