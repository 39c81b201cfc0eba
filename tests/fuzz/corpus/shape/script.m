x = [0 5 5 0 NaN 1 2 2]; y = [0 0 5 5 NaN 1 1 2^1^1]';
p = polyshape(x, y, 'Simplify', false); plot(p)
