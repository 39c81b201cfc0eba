>>> z
array([0. +0.j, 3. +0.j, 3.5+2.j, 0. +2.j], dtype=complex64)
