"""What both flows stand on: pairs coming in and going out, their index, and browsing, checking and mending them."""
