import { servePage } from './servers.js';

export default async function setup() {
  const { url, close } = await servePage();
  process.env.TWUFP_PAGE = url;
  return close;
}
