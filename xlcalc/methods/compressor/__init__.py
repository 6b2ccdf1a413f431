"""An oil-flooded screw compressor under speed control: one cavity, followed through its cycle."""
