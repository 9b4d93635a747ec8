// A classic script, because it must run before the first paint, and also where modules cannot: on a file: address.

{
  let theme = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  try {
    theme = localStorage.getItem('twufp.theme') ?? theme;
  } catch {
    // Without storage, the system's theme holds.
  }
  document.documentElement.dataset.theme = theme;
  if (location.protocol === 'file:') document.documentElement.dataset.unable = 'file';

  addEventListener('DOMContentLoaded', () => {
    if (document.documentElement.dataset.unable) return;
    const loading = document.getElementById('loading');
    import('./main.js').catch((error) => {
      loading?.setAttribute('role', 'alert');
      loading?.replaceChildren(`The page could not start: ${error.message}. It needs pkg/ beside www/.`);
      throw error;
    });
  });
}
