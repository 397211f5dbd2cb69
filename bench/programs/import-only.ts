import 'pselect';
