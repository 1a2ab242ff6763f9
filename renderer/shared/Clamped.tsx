import { Link, Typography } from '@mui/material';
import { useEffect, useRef, useState } from 'react';

const CLAMP = { display: '-webkit-box', WebkitBoxOrient: 'vertical', WebkitLineClamp: 3, overflow: 'hidden' };
const WHOLE = { maxHeight: '30vh', overflow: 'auto' };

/** The first lines of a description, with a way to the rest where there is more. */
export function Clamped({ text }: { text: string }) {
  const body = useRef<HTMLParagraphElement>(null);
  const [isWhole, setWhole] = useState(false);
  const [isCut, setCut] = useState(false);
  useEffect(() => {
    const observer = new ResizeObserver(([{ target }]) => setCut(target.scrollHeight > target.clientHeight));
    if (body.current) observer.observe(body.current);
    return () => observer.disconnect();
  }, []);
  return (
    <>
      <Typography
        ref={body}
        color="textSecondary"
        tabIndex={isWhole ? 0 : undefined}
        sx={[{ overflowWrap: 'anywhere' }, isWhole ? WHOLE : CLAMP]}
      >
        {text}
      </Typography>
      {(isCut || isWhole) && (
        <Link component="button" variant="body2" aria-expanded={isWhole} onClick={() => setWhole(!isWhole)}>
          {isWhole ? 'Show less' : 'Show more'}
        </Link>
      )}
    </>
  );
}
