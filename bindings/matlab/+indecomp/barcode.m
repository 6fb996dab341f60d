function [bars, cycles, coefficients] = barcode(X, varargin)
%BARCODE The barcode along a line.
%   bars = indecomp.barcode(S, base, direction) restricts the summands S to the line
%   base + t * direction, whose direction is non-negative and not zero. Each row of bars is
%   [birth, death, summand], and the bar lives for birth <= t < death. It takes the limits of
%   indecomp.decompose.
%
%   bars = indecomp.barcode(S) takes the diagonal, so with one parameter it is the usual barcode.
%   Options may follow S or base too.
%
%   bars = indecomp.barcode(M, ...) takes a presentation without decomposing it, as summand 1.
%
%   [bars, cycles, coefficients] = indecomp.barcode(...) also gives the cycle at which each bar is
%   born, as indecomp.features does. The module must have been computed with 'Cycles'.
%
%   See also indecomp.blockcode.
isName = cellfun(@(value) ischar(value) || isstring(value), varargin);
count = min([find(isName, 1) - 1, numel(varargin), 2]);
line = [varargin(1:count), cell(1, 2)];
T = indecomp.internal.compute('barcode_table', X, varargin(count + 1:end), {}, ...
    'Base', line{1}, 'Direction', line{2}, 'Cycles', nargout > 1);
bars = [T.birth, T.death, T.summand];
if nargout > 1
    cycles = T.cycle;
    coefficients = T.coefficients;
end
end
