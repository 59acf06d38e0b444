"""What the bridges to Python frameworks share: their command line, and finding, loading and seeding a class."""
