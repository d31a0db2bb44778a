withheld: withheld
