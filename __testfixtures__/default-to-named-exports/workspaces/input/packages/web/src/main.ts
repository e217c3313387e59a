import render from '@app/ui';
import Star from '@app/ui/icons/Star';
import id from 'lib/id';
