function values = tabulate(command, subject, at, leading, pairs)
%TABULATE Dimensions as an array of size LEADING, then a size for the points or each axis of a grid.
settings = indecomp.internal.options(pairs, {'limits'});
settings.At = at;
values = double(indecomp.internal.gateway(command, subject, settings));
if iscell(at)
    shape = [leading, cellfun(@numel, at(:)')];
else
    shape = [leading, size(at, 1)];
end
% The library varies the last index fastest.
if ~isscalar(shape)
    values = permute(reshape(values, fliplr(shape)), numel(shape):-1:1);
end
end
