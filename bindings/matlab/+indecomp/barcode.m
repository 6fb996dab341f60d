function bars = barcode(S, base, direction, varargin)
%BARCODE The barcode along a line.
%   bars = indecomp.barcode(S, base, direction) restricts the summands S to the line
%   base + t * direction, whose direction is non-negative and not zero. Each row of bars is
%   [birth, death, summand], and the bar lives for birth <= t < death. It takes the limits of
%   indecomp.decompose.
%
%   bars = indecomp.barcode(S) takes the diagonal, so with one parameter it is the usual barcode.
%
%   See also indecomp.blockcode.
if nargin < 2
    base = 0;
    if isfield(S, 'generatorGrades') && ~isempty(S)
        base = zeros(1, size(S(1).generatorGrades, 2));
    end
end
if nargin < 3
    direction = ones(size(base));
end
settings = indecomp.internal.options(varargin, {'limits'});
settings.Base = base;
settings.Direction = direction;
bars = indecomp.internal.gateway('barcode', S, settings);
end
