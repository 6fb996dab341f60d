function value = numeric(value, what)
%NUMERIC Checks that VALUE is a real, full array of numbers.
if ~(isnumeric(value) || islogical(value)) || ~isreal(value) || issparse(value)
    error('indecomp:argument', '%s must be real, full and numeric', what);
end
end
