function bars = barcode(S, varargin)
%BARCODE The barcode along a line.
%   bars = indecomp.barcode(S, base, direction) restricts the summands S to the line
%   base + t * direction, whose direction is non-negative and not zero. Each row of bars is
%   [birth, death, summand], and the bar lives for birth <= t < death. It takes the limits of
%   indecomp.decompose.
%
%   bars = indecomp.barcode(S) takes the diagonal, so with one parameter it is the usual barcode.
%   Options may follow S or base too.
%
%   See also indecomp.blockcode.
isName = cellfun(@(value) ischar(value) || isstring(value), varargin);
count = min([find(isName, 1) - 1, numel(varargin), 2]);
line = varargin(1:count);
if isempty(line)
    line = {0};
    if isfield(S, 'generatorGrades') && ~isempty(S)
        line = {zeros(1, size(S(1).generatorGrades, 2))};
    end
end
line{end + 1} = ones(size(line{1}));
settings = indecomp.internal.options(varargin(count + 1:end), {'limits'});
settings.Base = line{1};
settings.Direction = line{2};
bars = indecomp.internal.gateway('barcode', S, settings);
end
