import './cases.js';
import './faults.js';
