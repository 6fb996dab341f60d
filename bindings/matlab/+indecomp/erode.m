function M = erode(M, epsilon, varargin)
%ERODE What has lived long enough.
%   N = indecomp.erode(M, epsilon) is, at each grade, the image of the presentation M from epsilon
%   further down. epsilon has a length for each axis, in the unit of its grades. N is minimal, and
%   each generator keeps its cycle. It takes the limits of indecomp.decompose.
%
%   See also indecomp.coarsen, indecomp.features.
M = indecomp.internal.compute('erode', M, varargin, {}, 'Epsilon', epsilon);
end
