function D = dimensions(M, at, varargin)
%DIMENSIONS The dimension of a module at points or on a grid.
%   D = indecomp.dimensions(M, points) is a column with the dimension at each row of points. M is
%   a presentation, one summand, or several, which stand for their sum.
%
%   D = indecomp.dimensions(M, {x, y, ...}) takes an ascending vector for each parameter.
%   D(i, j, ...) is the dimension at (x(i), y(j), ...), as in NDGRID.
%
%   Both take the limits of indecomp.decompose.
%
%   See also indecomp.blockcode.
T = indecomp.internal.compute('dimension_table', M, varargin, {}, 'At', at);
D = permute(T.dimension, [2:ndims(T.dimension), 1]);
end
