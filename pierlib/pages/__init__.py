"""HTML: a notebook's page, and the templates of all pages. It writes no file."""
