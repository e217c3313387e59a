import React, { forwardRef, memo, type ForwardedRef } from 'react';

interface Props {
  label: string;
}

export const Input = forwardRef<HTMLInputElement, Props>(({ label, ...rest }, ref) => (
  <input aria-label={label} ref={ref} {...rest} />
));

export const Row = memo(
  React.forwardRef(function Row(props: Props, outer: ForwardedRef<HTMLDivElement>) {
    return <div ref={outer}>{props.label}</div>;
  }),
);

export const Wrapped = React.forwardRef(render);
