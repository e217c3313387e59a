import React, { memo, type ForwardedRef, type Ref } from 'react';

interface Props {
  label: string;
}

export const Input = ({ ref, label, ...rest }: Props & { ref?: Ref<HTMLInputElement> }) => (
  <input aria-label={label} ref={ref} {...rest} />
);

export const Row = memo(
  function Row({ ref: outer, ...props }: Props & { ref?: ForwardedRef<HTMLDivElement> }) {
    return <div ref={outer}>{props.label}</div>;
  },
);

export const Wrapped = React.forwardRef(render);
