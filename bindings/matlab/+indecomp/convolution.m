function C = convolution(X, grid, varargin)
%CONVOLUTION A signed measure, smoothed and sampled on a grid.
%   C = indecomp.convolution(S, {x, y, ...}) has in C(i, j, ...) the sum of a Gaussian density about
%   each atom of indecomp.signedMeasure, times its weight. For the rank the grid serves twice, for
%   births and for deaths. indecomp.plot(C, 'Grid', {x, y}, 'Name', 'convolution') draws it.
%
%   It takes the options of indecomp.signedMeasure. With 'BySummand' the first index is the summand.
%   'Bandwidth' is the standard deviation, for all axes or for each. The default is a twentieth of
%   the grid's side.
%
%   See also indecomp.signedMeasure, indecomp.landscapes.
names = {'Invariant', 'BySummand', 'Bandwidth', 'Degree'};
T = indecomp.internal.compute('convolution_table', X, varargin, names, 'Grid', grid);
C = T.convolution;
if ~isfield(T, 'summand')
    C = permute(C, [2:ndims(C), 1]);
end
end
