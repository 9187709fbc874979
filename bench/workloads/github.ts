// DTOs that the nested workload imports, so that its expansion knows nothing of them.
import { impl_dto } from 'impl_dto.macro';
import type { Account, Repository } from '../data';

export const AccountResponse = impl_dto((account: Account) => ({
  id: account.id,
  name: account.login,
  is_bot: account.type === 'Bot',
  is_admin: account.site_admin,
  url: account.html_url,
}));

export const toAccount = (account: Account) => ({
  id: account.id,
  name: account.login,
  is_bot: account.type === 'Bot',
  is_admin: account.site_admin,
  url: account.html_url,
});

export const RepositoryResponse = impl_dto((repository: Repository) => ({
  id: repository.id,
  name: repository.full_name,
  is_private: repository.private,
  owner: new AccountResponse(repository.owner),
}));

export const toRepository = (repository: Repository) => ({
  id: repository.id,
  name: repository.full_name,
  is_private: repository.private,
  owner: toAccount(repository.owner),
});
