withheld: suprimido
