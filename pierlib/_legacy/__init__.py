"""What only programs written against a release use. `_aliases.py` gives each module its released name."""
