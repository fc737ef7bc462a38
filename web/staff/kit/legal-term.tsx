import { ButtonBase, Tooltip } from '@mui/material';
import { useState, type ReactNode } from 'react';

const TERMS = {
  dataPrincipal: 'The person whom the personal data is about (section 2(j)).',
  dataFiduciary: 'A business that decides why and how personal data is processed (section 2(i)).',
  rightsRequest:
    'A person asking to see, correct or erase their data, to name a nominee or to withdraw consent (sections 6, 11, 12 and 14).',
  grievance:
    'A complaint about how you handled personal data or a right, which you must answer within 90 days at most (section 13, rule 14(3)).',
  nominee:
    'Someone whom a person names to use their rights after their death or incapacity (section 14).',
  privacyContact:
    'The person who answers questions about your use of personal data, and whom every reply must name (section 8(9), rule 9).',
  identifier:
    'A detail, such as a customer number, that you need to find a person in your records (rule 14).',
  board:
    'The Data Protection Board of India, which hears a complaint once your grievance process has been tried (sections 13(3) and 18).',
};

/** A word from the DPDP Act that explains itself on hover, focus or tap. */
export function LegalTerm({
  term,
  children,
}: {
  term: keyof typeof TERMS;
  children: ReactNode;
}): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <Tooltip
      describeChild
      title={TERMS[term]}
      open={isOpen}
      onOpen={() => setOpen(true)}
      onClose={() => setOpen(false)}
      disableTouchListener
    >
      <ButtonBase
        onClick={() => setOpen(true)}
        sx={{
          font: 'inherit',
          verticalAlign: 'baseline',
          cursor: 'help',
          textDecoration: 'underline dotted',
          textUnderlineOffset: 3,
        }}
      >
        {children}
      </ButtonBase>
    </Tooltip>
  );
}
