from .phri import PhriGround as PhriGround
from .phri import phri_pile as phri_pile
from .tajimi import Stratum as Stratum
from .tajimi import tajimi_pile as tajimi_pile
