npm pkg set devDependencies.terser=5.51.4 'overrides.terser@5=$terser'
npm update terser
npm install --save-dev terser@file:/path/to/tersest-5.51.100.tgz
