function value = text(value, what)
%TEXT A character vector, from one or from a string.
if isstring(value) && isscalar(value)
    value = char(value);
end
if ~ischar(value) || ~isrow(value)
    error('indecomp:argument', '%s must be text', what);
end
end
