npm install --save-dev terser@file:../tersest/tersest-5.51.100.tgz
npm pkg set 'overrides.terser=$terser'
npm install
