// Keeps one version of a static site, so that it plays offline. Other sites may share its
// origin, so it answers only for its own files, and deletes only its own caches.
"use strict";

// Any change to the site changes this line, which makes a browser install the worker again.
// The page is part of it, so an upload that is under way cannot pair it with another version's files.
const site = {{site}};

const pageTimeout = 3000; // ms that the host has to send the page, before the stored one is used
const folder = self.registration.scope;
const cachePrefix = `arcade-site ${folder} `;
const cacheName = cachePrefix + site.version;
const pageURLs = [folder, folder + "index.html"];
const fileURLs = site.files.map((name) => folder + name);

// If a file is missing, this fails. The previous version then stays, and the next visit tries again.
async function install() {
  const cache = await caches.open(cacheName);
  await cache.addAll(fileURLs.map((url) => new Request(url, { cache: "no-cache" })));
  await self.skipWaiting();
}

async function deleteOldCaches() {
  const old = (await caches.keys()).filter((name) => name.startsWith(cachePrefix) && name !== cacheName);
  await Promise.all(old.map((name) => caches.delete(name)));
}

// The host's page comes first, so that a visit after an upgrade runs the new version.
async function getPage(request) {
  const timeout = new Promise((resolve) => setTimeout(resolve, pageTimeout));
  const response = await Promise.race([fetch(request, { cache: "no-cache" }).catch(() => {}), timeout]);
  if (response && response.status < 500) return response;
  return new Response(site.page, { headers: { "Content-Type": "text/html; charset=utf-8" } });
}

async function getFile(request) {
  return (await caches.match(request, { cacheName, ignoreVary: true })) ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(deleteOldCaches()));
self.addEventListener("fetch", (event) => {
  if (event.request.method !== "GET") return;
  const url = event.request.url.split(/[?#]/)[0];
  if (pageURLs.includes(url)) event.respondWith(getPage(event.request));
  else if (fileURLs.includes(url)) event.respondWith(getFile(event.request));
});
