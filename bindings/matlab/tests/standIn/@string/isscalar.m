function answer = isscalar(strings)
answer = isscalar(strings.texts);
end
