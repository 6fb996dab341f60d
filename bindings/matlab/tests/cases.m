function c = cases()
%CASES The inputs that the tests share.
% Dey and Xin's working example.
c.A = [1 1 0; 1 0 1; 0 1 1];
c.G = [0 1; 1 0; 1 1];
c.R = [1 1; 1 2; 2 1];
c.paper = indecomp.presentation(c.A, c.G, c.R);
c.summands = indecomp.decompose(c.A, c.G, c.R);
c.paperPath = fullfile(fileparts(mfilename('fullpath')), '..', '..', '..', 'c_examples', 'working_example.scc');

% Two triangles on a common edge. One closes at (0, 1) and at (1, 0), and is filled at (3, 3).
% The other closes at (2, 1) and stays open.
c.edges = [1 2; 2 3; 1 3; 2 4; 3 4];
c.grades = {[0 0; 0 0; 0 0; 1 0], {[0 0], [0 0], [0 1; 1 0], [1 1], [2 0]}, [3 3]};
c.boundaries = {sparse(c.edges, [1:5; 1:5]', repmat([-1 1], 5, 1)), [1; 1; -1; 0; 0]};
c.kite = indecomp.simplicialComplex({(1:4)', c.edges, 1:3}, ...
    [num2cell(c.grades{1}, 2)', c.grades{2}, c.grades(3)], 'Prime', 3);

c.square = [0 0; 1 0; 1 1; 0 1];
c.sides = [1 2; 1 4; 2 3; 3 4];
end
