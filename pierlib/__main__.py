import sys

from pierlib.cli import main

sys.exit(main())
