function L = landscapes(X, grid, varargin)
%LANDSCAPES The landscapes of a module on a grid.
%   L = indecomp.landscapes(S, {x, y, ...}) takes summands or a presentation, and an ascending vector
%   for each parameter. L(k, i, j, ...) is the k-th greatest of max(0, min(-birth, death)) over the
%   bars on the line through (x(i), y(j), ...). indecomp.plot(L, 'Grid', {x, y}) draws them.
%
%   Options, besides the limits of indecomp.decompose:
%     'Top'        the number of landscapes; the default is 5
%     'Direction'  the positive direction of the lines; the default has ones
%     'Degree'     the degree of homology, for a filtration or a complex
%
%   See also indecomp.convolution, indecomp.matchingDistance.
T = indecomp.internal.compute('landscape_table', X, varargin, {'Top', 'Direction', 'Degree'}, 'Grid', grid);
L = T.landscape;
end
