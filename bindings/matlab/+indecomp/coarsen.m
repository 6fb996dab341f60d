function M = coarsen(M, to, varargin)
%COARSEN A module with its grades moved up to bins or to a grid.
%   N = indecomp.coarsen(M, bins) cuts each axis of the presentation M into equal bins, and moves
%   each grade to the right end of its bin. bins is one number, or one for each parameter, and 0
%   leaves an axis alone. So does a number that is at least that of the axis's distinct values.
%
%   N = indecomp.coarsen(M, {x, y, ...}) takes an ascending vector for each parameter, or [] to
%   leave it alone. What lies beyond the last value never appears.
%
%   N is minimal. Both take the limits of indecomp.decompose.
%
%   See also indecomp.minimise, indecomp.homology.
M = indecomp.internal.compute('coarsen', M, varargin, {}, 'To', to);
end
