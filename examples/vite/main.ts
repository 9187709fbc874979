import { rows } from './rows';
import { UserResponse } from './user';
import declaration from './user?raw';

const fields = document.querySelector('input')!;

function show(id: string, text: string) {
  document.getElementById(id)!.textContent = text;
}

function showJson() {
  const users = new UserResponse.Vec(rows).select(fields.value || undefined);
  show('json', users.toString({ indent: 2 }));
}

show('mode', UserResponse.compiled ? 'Expanded at build time' : 'Running uncompiled');
show('declaration', declaration);
show('rows', JSON.stringify(rows, null, 2));
showJson();
fields.addEventListener('input', showJson);
