/** A small clean problem in each format. */
export const SAMPLES = {
  json: {
    'p.json': `{
  "outline": { "width": 30, "height": 30 },
  "modules": [
    { "name": "café", "width": 4, "height": 2.5, "boundary": ["left"] },
    { "name": "dsp", "area": 9 }
  ],
  "nets": [{ "pins": ["café", "dsp"], "weight": 2 }]
}
`,
  },
  bookshelf: {
    'p.blocks': `UCSC blocks 1.0
NumSoftRectangularBlocks : 1
NumHardRectilinearBlocks : 2
NumTerminals : 1
café hardrectilinear 4 (0, 0) (0, 2) (4, 2) (4, 0)
ell hardrectilinear 6 (1, 1) (1, 6) (3, 6) (3, 3) (5, 3) (5, 1)
dsp softrectangular 9 0.5 3
pad terminal
`,
    'p.nets': `UCLA nets 1.0
NumNets : 2
NumPins : 4
NetDegree : 2 bus
café B : %50 %-25
ell B : 1 0
NetDegree : 2
dsp B
pad B
`,
    'p.pl': `UCLA pl 1.0
café 1 2 : FE /FIXED
ell 7 7
dsp 0 0 DIMS = (3, 3) : N
pad -5 20 : N
`,
    'p.wts': 'UCLA wts 1.0\nbus 2\nN1 0.5\n',
    'p.power': 'café 2.5\nell 0\ndsp 1e-3\n',
  },
  ntu: {
    'p.block':
      'Outline: 20 10\nNumBlocks: 2\nNumTerminals: 1\ncafé 4 2\ndsp 3 3\npad terminal 0 5\n',
    'p.nets': 'NumNets: 1\nNetDegree: 3\npad\ncafé\ndsp\n',
  },
  yal: {
    'p.yal': `/* two kinds; one is used twice */
MODULE café;
 TYPE GENERAL;
 DIMENSIONS 2 -2 2 0 -2 0 -2 -2;
 IOLIST;
  a B 2 -1 1 METAL2;
 ENDIOLIST;
ENDMODULE;
MODULE ram; TYPE GENERAL; DIMENSIONS 0 0 0 3 3 3 3 0;
 IOLIST; a B 0 0 1 METAL2; b PWR 3 3 1 METAL2 CURRENT 0.1; ENDIOLIST;
ENDMODULE;
MODULE top;
 TYPE PARENT;
 IOLIST; vdd PWR -1 0 1 METAL2; vdd PWR 9 0 1 METAL2; ENDIOLIST;
 NETWORK;
  c0 café bus;
  c1 ram bus/* a comment */
    vdd;
  c2 ram bus vdd;
 ENDNETWORK;
ENDMODULE;
`,
  },
  hotspot: { 'p.desc': '# units\ncafé 8e-6 1 3 1\ndsp 2e-6 2 4 0\ncafé dsp 1.5\n' },
  wongLiu: { p: 'café [(2,4),(3,3)] [2,3]\n2 [(1,1)] [café]\n3 [(1,2)] [café]\n' },
  csv: { 'p.csv': 'name,width,height,area,rotatable\ncafé,4,2.5,,no\ndsp,,,9,\n' },
};
