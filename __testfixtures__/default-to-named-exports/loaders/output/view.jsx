import dynamic from 'next/dynamic';
import React, { lazy } from 'react';
import { defineAsyncComponent } from 'vue';
export const Chart = lazy(() => import('./chart').then((m) => ({ default: m.Chart })));
export const B = React.lazy(async () => {
  return await import(/* webpackChunkName: "chart" */ './chart').then((m) => ({ default: m.Chart }));
});
export const C = dynamic(() => import('./chart').then((m) => m.Chart), { ssr: false });
export const D = defineAsyncComponent(() => import('./chart').then((m) => m.Chart));
