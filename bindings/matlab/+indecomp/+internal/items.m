function list = items(list)
%ITEMS A row of cells, from a cell array, an array of strings, or one item.
if isstring(list)
    list = cellstr(list);
elseif ~iscell(list)
    list = {list};
end
list = reshape(list, 1, []);
end
