"""`calcdoc watch`: the book served on loopback, and made again when its sources change."""
