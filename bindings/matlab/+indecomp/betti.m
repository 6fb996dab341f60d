function B = betti(X, varargin)
%BETTI Graded Betti numbers.
%   B = indecomp.betti(X) is a cell array with a row for each summand in X, or one row if X is a
%   presentation. B{i, j + 1} lists the grades in degree j as rows, with repeats written out. It
%   takes the limits of indecomp.decompose.
%
%   See also indecomp.resolution.
B = indecomp.resolution(X, varargin{:});
end
