/** Fictional requesters. With 50 names of each kind, one name matches a fiftieth of the cases. */
export const FIRST_NAMES =
  `Aarav Aditi Akash Amit Ananya Anil Anjali Arjun Asha Bhavna Chetan Deepa Divya Farhan Gauri
  Harish Imran Isha Jaya Joseph Karan Kavita Kiran Lakshmi Manoj Meera Mohan Neha Nikhil Nisha Pooja Pradeep Rahul Rina
  Rohit Sanjay Shreya Sunita Tanvi Usha Varun Vikram Yash Zoya प्रिया राजेश কবিতা முருகன் శ్రీనివాస్ عائشہ`.split(
    /\s+/,
  );

export const LAST_NAMES =
  `Agarwal Ansari Banerjee Bhat Bose Chopra Das Desai Fernandes Gill Gowda Gupta Hegde Iyer Jain
  Joshi Kapoor Kaur Khan Kulkarni Kumar Mehta Menon Mishra Mukherjee Naidu Nair Pandey Patel Patil Pillai Qureshi Rao
  Reddy Roy Saxena Sen Shah Sheikh Shetty Singh Sinha Thomas Verma Yadav शर्मा चौहान ঘোষ சுப்பிரமணியன் خان`.split(
    /\s+/,
  );

let made = 0;

export function person(number = made++) {
  return {
    firstName: FIRST_NAMES[number % 50]!,
    lastName: LAST_NAMES[Math.floor(number / 50) % 50]!,
    email: `customer${number}@example.com`,
    phone: String(9_000_000_000 + ((number * 7919) % 900_000_000)),
    requestType: 'ACCESS' as const,
    comment: 'Please send me a summary of the personal data that you hold about me.',
  };
}
