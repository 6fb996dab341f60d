function text = char(strings)
text = char(strings.texts);
end
