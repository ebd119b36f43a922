npm install --save-dev ../tersest/tersest-5.51.100.tgz
