import dynamic from 'next/dynamic';
import React, { lazy } from 'react';
import { defineAsyncComponent } from 'vue';
export const Chart = lazy(() => import('./chart'));
export const B = React.lazy(async () => {
  return await import(/* webpackChunkName: "chart" */ './chart');
});
export const C = dynamic(() => import('./chart'), { ssr: false });
export const D = defineAsyncComponent(() => import('./chart'));
