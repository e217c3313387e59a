let count = 0;
count = '';
if (count) count = 1;
