function D = blockcode(S, at, varargin)
%BLOCKCODE The dimension of each summand.
%   D = indecomp.blockcode(S, points) has in D(s, i) the dimension of S(s) at points(i, :).
%
%   D = indecomp.blockcode(S, {x, y, ...}) takes an ascending vector for each parameter.
%   D(s, i, j, ...) is the dimension of S(s) at (x(i), y(j), ...).
%
%   Both take the limits of indecomp.decompose.
%
%   See also indecomp.dimensions, indecomp.write.
T = indecomp.internal.compute('blockcode_table', S, varargin, {}, 'At', at);
D = T.dimension;
end
