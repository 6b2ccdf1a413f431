"""A porous partition as the throttle of a refrigerator."""
