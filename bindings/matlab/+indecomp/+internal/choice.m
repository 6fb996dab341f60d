function index = choice(value, choices, what)
%CHOICE The position of a word among CHOICES, whatever its case.
word = indecomp.internal.text(value, what);
index = find(strcmpi(word, choices), 1);
if isempty(index)
    error('indecomp:argument', '%s must be one of %s, not ''%s''', what, strjoin(choices, ', '), word);
end
end
