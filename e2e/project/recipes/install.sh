npm install --save-dev /path/to/tersest-5.51.100.tgz
