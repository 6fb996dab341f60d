function values = valueTable(values, count, what, items)
%VALUETABLE A matrix of doubles with a row for each of COUNT ITEMS, from one or a vector. [] has no columns.
given = indecomp.internal.numeric(values, what);
values = double(given);
if isinteger(given) && any(values(:) ~= given(:))
    error('indecomp:argument', 'an integer in %s is too large to be held exactly: subtract an offset', what);
end
if isequal(size(values), [0 0])
    values = zeros(count, 0);
elseif isrow(values) && count ~= 1
    values = values';
end
if ~ismatrix(values) || size(values, 1) ~= count
    error('indecomp:argument', '%s has values for %d %s, but there are %d', ...
        what, size(values, 1), items, count);
end
end
