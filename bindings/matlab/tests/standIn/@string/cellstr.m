function texts = cellstr(strings)
texts = strings.texts;
end
