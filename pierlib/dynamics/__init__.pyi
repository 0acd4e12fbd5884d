from .jennings import Jennings as Jennings
